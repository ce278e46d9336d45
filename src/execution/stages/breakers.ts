import { aggregateBreaker } from '../aggregate/hash-aggregate.js';
import type { Breaker } from '../operator.js';
import type { BreakerNode } from './stage.js';

export async function breakerFor(kind: BreakerNode['kind']): Promise<Breaker<BreakerNode, unknown, unknown>> {
  // The engine only hands a breaker's partials and pieces back to it.
  return (await load(kind)) as Breaker<BreakerNode, unknown, unknown>;
}

async function load(kind: BreakerNode['kind']): Promise<object> {
  switch (kind) {
    case 'HashAggregate':
      return aggregateBreaker;
    case 'TopK':
      return (await import('../sort/top-k.js')).topKBreaker;
    case 'WindowGroupLimit':
      return (await import('../window/group-limit.js')).groupLimitBreaker;
  }
}
