/** The recorded cases that gnista does not answer as Spark did, by id, each with its cause. */
export const KNOWN_DIFFERENCES: ReadonlyMap<string, string> = new Map([]);
