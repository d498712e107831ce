// Checks rows before they are written to a Delta table, with the expressions from the table's own metadata.
import { compile } from "gnista";

const schema = "id INT, quantity INT, ordered_at TIMESTAMP, order_date DATE";
const constraint = "quantity BETWEEN 1 AND 100"; // delta.constraints.valid_quantity
const generation = "CAST(ordered_at AS DATE)"; // delta.generationExpression of order_date

// Delta refuses a row unless the constraint is true, and a generated column unless it equals its expression.
const violations = compile(
  `SELECT * FROM (
     SELECT id, CASE WHEN (${constraint}) IS NOT TRUE THEN 'valid_quantity'
                     WHEN NOT order_date <=> (${generation}) THEN 'order_date' END AS broken
     FROM orders
   ) WHERE broken IS NOT NULL`,
  { schema, timeZone: "Europe/Paris" },
);

const orders = [
  { id: 1, quantity: 3, ordered_at: "2024-05-06T23:30:00Z", order_date: "2024-05-07" },
  { id: 2, quantity: 0, ordered_at: "2024-05-06T10:00:00Z", order_date: "2024-05-06" },
  { id: 3, quantity: 5, ordered_at: "2024-05-06T23:30:00Z", order_date: "2024-05-06" },
];

for (const { id, broken } of violations.run(orders).toRows()) console.log(`order ${id} breaks ${broken}`);
