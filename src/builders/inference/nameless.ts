/**
 * `T`, for an alias whose name the compiler is to forget. It would write that name into a user's
 * declarations, which can reach only what the package exports.
 */
export type Nameless<T> = T;
