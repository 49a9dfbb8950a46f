// Builds dist/ from src/: ESM and CommonJS for Node, ESM for bundlers, and one set of declarations.
// docs/architecture.md says why each step is there.
import { chmodSync, rmSync } from 'node:fs';
import { writeDeclarations } from './build/declarations.js';
import { buildForBundlers } from './build/for-bundlers.js';
import { buildCommonJs, buildEsm } from './build/for-node.js';
import { writeNotices } from './build/notices.js';
import { manifest } from './build/project.js';

rmSync('dist', { recursive: true, force: true });

const [sources] = await Promise.all([
  Promise.all([buildEsm(), buildCommonJs(), buildForBundlers()]),
  writeDeclarations(),
]);
writeNotices(sources.flat());
chmodSync(manifest.bin.clovehitch, 0o755);
