/** `npm run test:browser [-- CASE_FILE… | all]` */
import "./playground.js";
import "./library.js";
