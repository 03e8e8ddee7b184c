import { connect } from 'amqplib';
import { afterAll, beforeAll, describe } from 'vitest';
import {
  activeMqCommands,
  rabbitMqCommands,
  startActiveMq,
  startRabbitMq,
} from '../support/brokers.ts';
import { describeWith } from '../support/requires.ts';
import { itSpeaksAmqp } from './amqp-cases.ts';
import { itRunsContractsOnAmqp } from './amqp-contracts.ts';
import { itDeliversMessages, uniqueName } from './conformance.ts';
import { itFailsClearly } from './failures.ts';
import { itSpeaksStomp } from './stomp-cases.ts';

describe('in memory', () => itDeliversMessages({ url: () => 'memory:' }));

describeWith([...rabbitMqCommands, ...activeMqCommands], 'real brokers', () => {
  const running = {};
  let application;
  let channel;
  beforeAll(async () => {
    const starts = Object.entries({ rabbit: startRabbitMq, active: startActiveMq }).map(
      async ([name, start]) => {
        running[name] = await start();
      },
    );
    // Each settles first, so that one failure leaves the other broker to be stopped.
    await Promise.allSettled(starts);
    await Promise.all(starts);
    application = await connect(running.rabbit.url, { noDelay: true });
    channel = await application.createConfirmChannel();
  });
  afterAll(async () => {
    await application?.close();
    await Promise.all(Object.values(running).map((broker) => broker.stop()));
  });

  async function queue() {
    return (await channel.assertQueue(uniqueName(), { durable: false })).queue;
  }

  /** With an application's queue of the same name bound to it. */
  async function exchange() {
    const name = await queue();
    await channel.assertExchange(name, 'topic', { durable: false });
    await channel.bindQueue(name, name, '#');
    return name;
  }

  const amqp = () => running.rabbit.url;
  const stomp = () => running.active.url;
  const topic = () => `jms:topic:${uniqueName()}`;

  describe('AMQP exchanges', () => itDeliversMessages({ url: amqp, destination: exchange }));
  describe('AMQP queues', () => itDeliversMessages({ url: amqp, destination: queue }));
  describe('STOMP topics', () => itDeliversMessages({ url: stomp, destination: topic }));
  describe('STOMP queues', () => itDeliversMessages({ url: stomp }));

  describe('AMQP', () => {
    itFailsClearly({ url: amqp, destination: exchange });
    itSpeaksAmqp({ url: amqp, channel: () => channel, exchange, queue });
    itRunsContractsOnAmqp({ url: amqp, channel: () => channel, queue });
  });
  describe('STOMP', () => {
    itFailsClearly({ url: stomp });
    itSpeaksStomp({ url: stomp });
  });
});
