import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { describeApi, SNAPSHOT } from "./api.js";

test("the exports, their types and the command's flags are the pinned ones", async () => {
  const advice = "The public API has changed. If users' programs keep working, run `npm run update:api`.";
  assert.fixture(await describeApi(), readFileSync(SNAPSHOT, "utf8"), advice);
});

test.run();
