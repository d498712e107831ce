/** Keys longer than this are rare, and would make the cache's size hard to bound. */
const LONGEST_KEY = 4096;

/** Remembers up to `capacity` results, and forgets the oldest first. Failures are not remembered. */
export function memoize<Result>(compute: (key: string) => Result, capacity = 256): (key: string) => Result {
  const results = new Map<string, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    const result = compute(key);
    if (key.length > LONGEST_KEY) return result;
    if (results.size >= capacity) results.delete(results.keys().next().value as string);
    results.set(key, result);
    return result;
  };
}
