// Calls that tsc must refuse. It reads this file and nothing runs it. If the API's types ever
// decay into `any`, each of these comments becomes an error.

import { call } from "../../extension/wallet/api.js";

// @ts-expect-error No such path.
call("GET /v1/profile");
// @ts-expect-error The path has no such method.
call("DELETE /v1/inbox");
// @ts-expect-error A parameter of the path is missing.
call("GET /v1/profiles/{name}");
// @ts-expect-error A required parameter of the query is missing.
call("DELETE /v1/sites", {});
// @ts-expect-error No such parameter.
call("GET /v1/ledger", { site: "https://buyer.example" });
// @ts-expect-error No such period.
call("GET /v1/earnings", { period: "week" });
// @ts-expect-error The body is missing.
call("POST /v1/unlock");
// @ts-expect-error It takes no body.
call("POST /v1/lock", { body: {} });
// @ts-expect-error The body has no such field.
call("POST /v1/offers/{offer}/decline", { offer: "id", body: { price: 100 } });
// @ts-expect-error Money is a number.
call("POST /v1/offers/{offer}/confirm", { offer: "id", body: { received: "1.00" } });
// @ts-expect-error The body is a file.
call("POST /v1/imports/preview", { file: "a.csv", body: "date,amount" });
// @ts-expect-error The reply has no such field.
call("GET /v1/inbox").then((inbox) => inbox.offers[0].price);
// @ts-expect-error The reply is empty.
call("POST /v1/lock").then((reply) => reply.locked);
