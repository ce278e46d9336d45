// The project's own lint rules.

/** A `default:` would take a new data type silently, where the compiler could have listed the switch. */
const noDefaultForTypes = {
  meta: { messages: { listThem: 'List every kind of type in place of default, or test with if.' } },
  create(context) {
    const services = context.sourceCode.parserServices;
    const isOverTypes = (node) =>
      services.getTypeAtLocation(node).types?.some(({ value }) => value === 'timestamp_ntz');
    return {
      'SwitchCase[test=null]'(node) {
        if (isOverTypes(node.parent.discriminant)) context.report({ node, messageId: 'listThem' });
      },
    };
  },
};

export const flintql = { rules: { 'no-default-for-types': noDefaultForTypes } };
