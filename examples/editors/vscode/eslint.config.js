"use strict";

const globals = { require: "readonly", module: "writable", process: "readonly", console: "readonly" };

module.exports = [
  require("@eslint/js").configs.recommended,
  { languageOptions: { sourceType: "commonjs", globals } },
];
