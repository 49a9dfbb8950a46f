// What the realistic program does by hand where its library reads no config file: the line beats
// the file, and two schemas check the result.
import { readFileSync } from 'node:fs';
import * as z from 'zod';

const Port = z.coerce.number().int().min(1).max(65535);
const Admin = z.email();

export const serveWith = (parse) => (folder, options) => {
  const file = options.config ? parse(readFileSync(options.config, 'utf8')) : {};
  const port = Port.parse(options.port ?? file.port);
  const admin = Admin.parse(options.admin ?? file.admin);
  console.log(`Serving ${folder} on ${port} for ${admin}`);
};
