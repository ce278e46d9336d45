import type { Task } from '../functions/definition.js';

export function newTask(): Task {
  return { epoch: 0, partition: 0, file: '', blockStart: -1, blockLength: -1 };
}
