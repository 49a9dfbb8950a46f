// A Jest transformer for the built ES modules. TypeScript misreads some line breaks of minified code.
const { transformSync } = require('esbuild');

exports.process = (source) => ({
  code: transformSync(source, { format: 'cjs', supported: { 'dynamic-import': false } }).code,
});
