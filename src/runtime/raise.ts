import { fail } from "../errors.js";

export function raiseUserError(message: string | null): never {
  return fail("USER_RAISED_EXCEPTION", message ?? "null");
}
