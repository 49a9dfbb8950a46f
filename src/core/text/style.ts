import picocolors from 'picocolors';

/** picocolors' styles, always on. `echo` and help drop them again where colour is off. */
export const style: Readonly<ReturnType<typeof picocolors.createColors>> =
  picocolors.createColors(true);
