// Preloaded, to report the process's peak resident memory in kilobytes.
process.on('exit', () => process.stderr.write(String(process.resourceUsage().maxRSS)));
