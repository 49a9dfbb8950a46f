// Jest gives each test file its own copy of the library, and so its own `AsyncLocalStorage`s. On
// Node 20 each of those slows every later promise of the process, until it is disabled.
afterAll(() => {
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (!key.description?.startsWith('clovehitch.')) continue;
    const shared = globalThis[key];
    (shared.storage ?? shared).disable?.();
  }
});
