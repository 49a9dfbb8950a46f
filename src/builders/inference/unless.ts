/**
 * `Demand`, unless `IsWaived` is true, or cannot be told because it depends on a type parameter.
 * That lets a user's own generic function pass a config or a handler on; the run still checks it.
 *
 * Nothing is assignable to an undecided conditional type, but the compiler judges a lookup by its
 * key's constraint, and leaves a branch that is `any` out of that constraint.
 */
export type Unless<IsWaived, Demand> = {
  waived: unknown;
  [demanded: number]: Demand;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
}[[IsWaived] extends [true] ? 'waived' : any];
