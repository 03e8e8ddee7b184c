export interface BrokerMessage {
  headers: Record<string, string>;
  body: Uint8Array;
}

export interface BrokerListener {
  onMessage(message: BrokerMessage): void;
  /** The subscription has ended, as when the connection is lost. No message follows. */
  onError(error: Error): void;
}

export interface BrokerSubscription {
  unsubscribe(): Promise<void>;
}

/** All that Stubwright needs from a message broker. Implement it to add your own. */
export interface Broker {
  /** Resolves once the broker has acknowledged the message. */
  send(destination: string, message: BrokerMessage): Promise<void>;
  /** Resolves once every later message is sure to be seen. Earlier ones are not delivered. */
  subscribe(destination: string, listener: BrokerListener): Promise<BrokerSubscription>;
  close(): Promise<void>;
}
