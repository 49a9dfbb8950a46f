// Where in the user's program something was defined.

/** Holds one stack frame. V8 turns it into text only when `stack` is read. */
export interface CallSite {
  readonly stack?: string;
}

/** The place from which `callee`, a function that is running now, was called. */
export function captureCallSite(callee: (...args: never[]) => unknown): CallSite {
  const site = {};
  const { stackTraceLimit } = Error;
  // `Reflect.set` does not throw where the built-ins are frozen.
  Reflect.set(Error, 'stackTraceLimit', 1);
  Error.captureStackTrace(site, callee);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return site;
}

/** `file:line:column`, if the runtime tells. */
export function describeCallSite({ stack }: CallSite): string | undefined {
  const [, frame = ''] = /^\s*at (?:async )?(.*)/m.exec(String(stack)) ?? [];
  return /^(?:.*? \()?(.+:\d+:\d+)\)?$/.exec(frame)?.[1];
}
