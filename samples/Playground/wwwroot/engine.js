// The page's end of worker.js.
const worker = new Worker('worker.js', { type: 'module' });
const broken = new Promise((_, reject) => worker.addEventListener('error', () => reject(new Error('.NET could not be loaded.'))));

export function call(name, ...args) {
  const { port1, port2 } = new MessageChannel();
  const answer = new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => 'error' in data ? reject(new Error(data.error)) : resolve(data.result);
  });
  worker.postMessage([name, ...args], [port2]);
  return Promise.race([answer, broken]).finally(() => port1.close());
}
