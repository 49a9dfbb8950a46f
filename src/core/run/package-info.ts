import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Messages } from '../model/messages.js';

interface Manifest {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly homepage?: unknown;
  readonly bugs?: string | { readonly url?: unknown; readonly email?: unknown } | null;
}

function readManifest(directory: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(
      readFileSync(join(directory, 'package.json'), 'utf8').replace(/^\uFEFF/, ''),
    ) as Manifest;
    // A build folder often has one that only sets the module type.
    if (manifest.name ?? manifest.version) return manifest;
  } catch {
    // There is none here that can be read, so look further up.
  }
  return dirname(directory) === directory ? undefined : readManifest(dirname(directory));
}

/** An installed program is started through a link in a `bin` folder. */
function programDirectory(): string {
  try {
    return dirname(realpathSync(process.argv[1] ?? ''));
  } catch {
    return dirname(process.argv[1] ?? '');
  }
}

/** The lines of `extendedEpilog`, from the package that holds the running script. */
export function packageEpilog(m: Messages): string {
  const { version, homepage, bugs } = readManifest(programDirectory()) ?? {};
  const tracker = typeof bugs === 'string' ? bugs : (bugs?.url ?? bugs?.email);
  const lines = [
    typeof version === 'string' && m.versionLine(version),
    typeof tracker === 'string' && m.bugsLine(tracker),
    typeof homepage === 'string' && m.homepageLine(homepage),
  ].filter(Boolean);
  return lines.length > 0 ? ['\b', ...lines].join('\n') : '';
}
