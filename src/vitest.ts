export { useProducer } from './verify/runtime/producer.ts';
