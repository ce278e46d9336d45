import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';

const hex = (text: string) => Buffer.from(text, 'hex');

/** One DER element. */
function element(tag: number, ...parts: Uint8Array[]) {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Uint8Array.of(tag, ...size), body]);
}

const sequence = (...parts: Uint8Array[]) => element(0x30, ...parts);
const objectId = (digits: string) => element(0x06, hex(digits));

/** A new self-signed certificate for `localhost`. Node can sign, but has no certificate builder. */
export function makeCertificate() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const ecdsaWithSha256 = sequence(objectId('2a8648ce3d040302'));
  const name = sequence(element(0x31, sequence(objectId('550403'), element(0x0c, Buffer.from('localhost')))));
  const validity = sequence(element(0x17, Buffer.from('200101000000Z')), element(0x18, Buffer.from('99991231235959Z')));
  const key = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(element(0x02, hex('01')), ecdsaWithSha256, name, validity, name, key);
  const signed = sequence(body, ecdsaWithSha256, element(0x03, hex('00'), sign('sha256', body, privateKey)));
  return {
    certificate: Buffer.from(new X509Certificate(signed).toString()),
    key: Buffer.from(privateKey.export({ type: 'pkcs8', format: 'pem' })),
  };
}
