/** `dry-run` and `dry_run` as `dryRun`. Letter case is otherwise kept. */
export function camelCase(name: string): string {
  const words = name.replaceAll('_', '-').split('-').filter(Boolean);
  return words
    .map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
}

/** The words of a name in any style, joined in lower case: `dryRun` as `dry-run`. */
export function delimited(name: string, separator: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1 $2')
    .replace(/[-_ .:]+/g, separator)
    .toLowerCase();
}

/** `dryRun` as `DRY_RUN`. */
export function shoutCase(name: string): string {
  return delimited(name, '_').toUpperCase();
}

/** Orders by code unit, the same in every locale. */
export function byText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
