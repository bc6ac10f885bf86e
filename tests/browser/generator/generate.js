// Usage: node generate.js DOCUMENT_URL OUTPUT   Writes the types of an API.
import { writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

const [url, output] = process.argv.slice(2);
const types = await openapiTS(new URL(url), {
  transform: (schema) =>
    schema.format === "binary" ? ts.factory.createTypeReferenceNode("Blob") : undefined,
});
writeFileSync(output, astToString(types));
