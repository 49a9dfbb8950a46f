import picocolors from 'picocolors';

/** picocolors, always on. `echo` and help drop the styles again where colour is off. */
export const style: Readonly<ReturnType<typeof picocolors.createColors>> =
  picocolors.createColors(true);
