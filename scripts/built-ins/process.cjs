// Requiring node:process reads each of its properties, and so sets up all three standard streams.
module.exports = process;
