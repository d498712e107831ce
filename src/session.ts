import type { Limits } from "./limits.js";

/** The settings that a query's meaning depends on, fixed when it is compiled. */
export interface Session {
  readonly timeZone: string;
  readonly ansi: boolean;
  readonly limits: Limits;
}
