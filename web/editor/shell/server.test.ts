import { expect, test } from "vitest";
import { explain, refusal } from "./server";

test.each([
  [413, "<html>413 Request Entity Too Large</html>", "The upload is larger than this server allows.", false],
  [413, '{"error": "too large"}', "The upload is larger than this server allows.", false],
  [413, '{"error": {"code": "limit", "message": "too many states"}}', "Too many states.", false],
  [429, "null", "The server has had too many requests; try again in a minute.", true],
  [502, '{"message": "Bad Gateway"}', "The server cannot be reached.", true],
  [502, '{"error": {"code": "unavailable", "message": "it is down"}}', "The server cannot be reached.", true],
  [503, '{"error": {"code": "busy", "message": "the server is busy"}}', "The server is busy.", true],
  [418, "", "The server could not handle the request, and gave only the status 418.", false],
])("status %d with %s is a sentence", (status, body, said, passing) => {
  const failure = refusal(status, body);
  expect([explain(failure), failure.passing]).toEqual([said, passing]);
});
