// Copies the page's IndexedDB database to and from JSON. It shares no code with the page.

/** @param {IDBRequest} request */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @returns {Promise<string>} the layout and the records of the database */
globalThis.dumpDatabase = async () => {
  const db = await resultOf(indexedDB.open("lseries"));
  const stores = [];
  for (const name of db.objectStoreNames) {
    const store = db.transaction(name).objectStore(name);
    const indexes = [...store.indexNames]
      .map((indexName) => store.index(indexName))
      .map((index) => ({ name: index.name, keyPath: index.keyPath, unique: index.unique }));
    const [keys, values] = await Promise.all([resultOf(store.getAllKeys()), resultOf(store.getAll())]);
    const records = keys.map((key, i) => ({ key, value: values[i] }));
    stores.push({ name, keyPath: store.keyPath, autoIncrement: store.autoIncrement, indexes, records });
  }
  db.close();
  const encode = (_, value) => (value instanceof Uint8Array ? { base64: btoa(String.fromCharCode(...value)) } : value);
  return JSON.stringify({ name: db.name, version: db.version, stores }, encode, 1) + "\n";
};

/** @param {string} dump what dumpDatabase returned, which replaces the database */
globalThis.restoreDatabase = async (dump) => {
  const toBytes = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const decode = (_, value) => (value?.base64 === undefined ? value : toBytes(value.base64));
  const { name, version, stores } = JSON.parse(dump, decode);
  await resultOf(indexedDB.deleteDatabase(name));
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const { name, keyPath, autoIncrement, indexes, records } of stores) {
      const store = request.result.createObjectStore(name, { keyPath, autoIncrement });
      for (const index of indexes) {
        store.createIndex(index.name, index.keyPath, { unique: index.unique });
      }
      for (const { key, value } of records) {
        store.put(value, keyPath ? undefined : key);
      }
    }
  };
  (await resultOf(request)).close();
};
