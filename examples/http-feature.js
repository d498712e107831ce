// A feature that a Spark job computes for training, computed again for each request. Try:
//   node examples/http-feature.js 8080
//   curl localhost:8080 -d '{"amount": "250.00", "average": "40.00", "signed_up": "2024-05-06"}'
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { compile, GnistaError } from "gnista";

const features = compile(
  `SELECT round(amount / average, 2) AS spend_ratio, datediff(current_date(), signed_up) AS account_days FROM payments`,
  { schema: "amount DECIMAL(10,2), average DECIMAL(10,2), signed_up DATE", timeZone: "UTC" },
);

const server = createServer(async (request, response) => {
  response.setHeader("content-type", "application/json");
  try {
    response.end(JSON.stringify(features.row(await json(request), { json: true })));
  } catch (error) {
    response.statusCode = error instanceof GnistaError || error instanceof SyntaxError ? 400 : 500;
    response.end(JSON.stringify({ error: error.errorClass ?? error.name }));
  }
});

server.listen(Number(process.argv[2] ?? 0), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}`);
});
