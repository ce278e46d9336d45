// A module of user functions, which every thread can load. The command takes it too: --udf examples/page-functions.js
import { URLSearchParams } from 'node:url';

export const parse_path = {
  params: ['string'],
  returns: 'struct<section: string, referrers: array<string>>',
  evaluate(path) {
    if (path === null) return null;
    const [route, query] = path.split('?');
    return { section: route.split('/')[1].toLowerCase(), referrers: new URLSearchParams(query).getAll('ref') };
  },
};

export const geometric_mean = {
  params: ['double'],
  returns: 'double',
  initial: () => ({ logs: 0, count: 0 }),
  update: (state, value) => (value === null ? state : { logs: state.logs + Math.log(value), count: state.count + 1 }),
  merge: (state, other) => ({ logs: state.logs + other.logs, count: state.count + other.count }),
  finish: ({ logs, count }) => (count === 0 ? null : Math.exp(logs / count)),
};
