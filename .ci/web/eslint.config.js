import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      "no-undef": "off", // tsc knows the browser's names better
      "eqeqeq": "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-syntax": ["error", {
        selector: "AssignmentExpression[left.property.name=/HTML$/], " +
          "[property.name=insertAdjacentHTML], Property[key.name=/HTML$/]",
        message: "Users' text must stay text.",
      }],
    },
  },
];
