// Filters an Arrow table. The kernel reads its buffers in place, and the result is an Arrow table again.
import { tableFromArrays } from "apache-arrow";
import { expr, from } from "gnista";
import { toArrow } from "gnista/arrow";

const readings = tableFromArrays({
  sensor: ["roof-1", "cellar-1", "roof-2", "roof-3"],
  celsius: Float64Array.of(31.5, 35, 18.25, 40),
});

const hot = from(readings)
  .filter(expr("sensor LIKE 'roof-%' AND celsius > 30"))
  .withColumn("fahrenheit", expr("celsius * 9 / 5 + 32"));

for (const { sensor, fahrenheit } of toArrow(hot.run())) console.log(sensor, fahrenheit);
