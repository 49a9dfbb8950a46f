import { parse } from 'smol-toml';
import { serveWith } from './serve.js';

export const serve = serveWith(parse);
