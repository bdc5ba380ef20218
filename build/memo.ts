/** Remembers the latest results of a pure function whose arguments are JSON. */
export function memoise<Arguments extends unknown[], Result>(
  compute: (...values: Arguments) => Result,
  capacity = 128,
): (...values: Arguments) => Result {
  const results = new Map<string, Result>();
  return (...values) => {
    const key = JSON.stringify(values);
    if (!results.has(key)) results.set(key, compute(...values));
    if (results.size > capacity) results.delete(results.keys().next().value!);
    return results.get(key)!;
  };
}
