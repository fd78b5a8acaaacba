// A node-opcua server with three force nodes, for the tests of the OPC UA source.
// Usage: node forces.cjs FOLDER PORT arrays|scalars
// Each line of input is [time of the first frame in ms, period in ms, [[x, y, z], ...]].
const path = require("node:path");
const readline = require("node:readline");
const ua = require("node-opcua");

const [folder, port, shape] = process.argv.slice(2);
const arrays = shape === "arrays";
const EPOCH_MS = Date.UTC(2025, 0, 1);

function build() {
  const pki = (name) =>
    new ua.OPCUACertificateManager({ rootFolder: path.join(folder, name) });
  return new ua.OPCUAServer({
    port: Number(port),
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    serverCertificateManager: pki("server-pki"),
    userCertificateManager: pki("user-pki"),
    securityPolicies: [ua.SecurityPolicy.None],
    securityModes: [ua.MessageSecurityMode.None],
  });
}

function addNodes(space) {
  const namespace = space.registerNamespace("urn:forces");
  return ["x", "y", "z"].map((name) =>
    namespace.addVariable({
      organizedBy: space.rootFolder.objects,
      nodeId: `s=${name}`,
      browseName: name,
      dataType: "Float",
      valueRank: arrays ? 1 : -1,
      minimumSamplingInterval: 0,
    }),
  );
}

function set(node, value, timeMs) {
  const arrayType = arrays
    ? ua.VariantArrayType.Array
    : ua.VariantArrayType.Scalar;
  const time = new Date(EPOCH_MS + timeMs);
  node.setValueFromSource(
    { dataType: "Float", arrayType, value },
    ua.StatusCodes.Good,
    time,
  );
}

function publish(nodes, [firstMs, periodMs, frames]) {
  nodes.forEach((node, axis) => {
    const samples = frames.map((frame) => frame[axis]);
    if (arrays) {
      set(node, Float32Array.from(samples), firstMs);
    } else {
      samples.forEach((sample, i) => set(node, sample, firstMs + i * periodMs));
    }
  });
}

async function main() {
  const server = build();
  await server.initialize();
  const nodes = addNodes(server.engine.addressSpace);
  await server.start();
  process.stdout.write("@listening\n");
  for await (const line of readline.createInterface({ input: process.stdin })) {
    publish(nodes, JSON.parse(line));
  }
  process.exit(0);
}

main();
