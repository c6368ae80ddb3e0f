import recommended from "@eslint/js";

export default [
  recommended.configs.recommended,
  {
    rules: {
      "no-undef": "off", // tsc checks names, and knows the browser's
      "eqeqeq": "error",
      "prefer-const": "error",
      "max-len": ["error", 120],
      "max-lines-per-function": ["error", 70],
    },
  },
];
