/** Installs Spark and the other engines into the user's cache, once, and says how to run them. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "gnista");
const JDKS = "/usr/lib/jvm";

/** The folder appears only when it is complete, so that an interrupted install is done again. */
function install(name: string, packages: readonly string[]): string {
  const folder = join(CACHE, name);
  const isThere = (pinned: string): boolean => existsSync(join(folder, `${pinned.replace("==", "-")}.dist-info`));
  if (packages.every(isThere)) return folder;
  console.log(`Installing ${packages.join(" ")} into ${folder}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    execFileSync("python3", ["-m", "pip", "install", "--quiet", "--target", draft, ...packages], { stdio: "inherit" });
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Before Java 19, `Double.toString` sometimes prints more digits than gnista does. */
function newerJava(): string | undefined {
  const homes = existsSync(JDKS) ? readdirSync(JDKS).filter((name) => /-2[1-5]-/.test(name)) : [];
  return homes.map((name) => join(JDKS, name)).findLast((home) => existsSync(join(home, "bin/java")));
}

/** Spark listens on loopback only, and keeps its files in `scratch`. */
export function sparkEnvironment(scratch: string): NodeJS.ProcessEnv {
  const spark = install("pyspark-4.3.0", ["pyspark==4.3.0"]);
  const peers = install("peers", ["duckdb==2.0.1", "polars==2.2.0", "pyarrow==26.0.1"]);
  const settings = join(scratch, "conf");
  mkdirSync(settings);
  writeFileSync(
    join(settings, "spark-defaults.conf"),
    "spark.ui.enabled false\nspark.scheduler.minRegisteredResourcesRatio 1\n",
  );
  return {
    ...process.env,
    JAVA_HOME: newerJava() ?? process.env.JAVA_HOME,
    // These runs are short, and the optimizing compiler would only compete with them.
    JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    PYSPARK_PYTHON: "python3",
    PYTHONPATH: `${peers}:${spark}`,
    SPARK_CONF_DIR: settings,
    SPARK_HOME: join(spark, "pyspark"),
    SPARK_LOCAL_DIRS: scratch,
    SPARK_LOCAL_HOSTNAME: "127.0.0.1",
    SPARK_LOCAL_IP: "127.0.0.1",
  };
}
