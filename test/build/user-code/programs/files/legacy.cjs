const { factor } = require("./settings.json");

module.exports = { scale: (...levels) => [...levels].map((level) => level * factor).join() };
