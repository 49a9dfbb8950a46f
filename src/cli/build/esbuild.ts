// Loads esbuild, an optional peer.
import type * as EsbuildModule from 'esbuild';
import { CliError } from '../../core/model/errors.js';
import { codeOf } from '../../core/support/thrown.js';

export type Esbuild = typeof EsbuildModule;

export async function loadEsbuild(): Promise<Esbuild> {
  try {
    return await import('esbuild');
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const message = 'building needs esbuild; install it with: npm install --save-dev esbuild';
    throw new CliError(message, { exitCode: 2, cause });
  }
}
