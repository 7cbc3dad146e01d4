// Starts `ll1 lsp` for .ll1 files. Highlighting works without it.

const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

async function start(watcher, outputChannel) {
  const command = vscode.workspace.getConfiguration('ll1').get('path') || 'll1';
  const options = {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'll1' })),
    // An included file may change while it is not open.
    synchronize: { fileEvents: watcher },
    outputChannel,
  };
  client = new LanguageClient('ll1', { command, args: ['lsp'] }, options);
  try {
    await client.start();
  } catch {
    const advice = 'Install the ll1-cli crate, or give the command in the setting ll1.path.';
    vscode.window.showErrorMessage(`"${command} lsp" could not be started. ${advice}`);
  }
}

async function stop() {
  if (client?.isRunning()) await client.stop();
}

exports.activate = (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.ll1');
  const output = vscode.window.createOutputChannel('ll1');
  // Each restart waits for the one before, so that there is never a second server.
  let started = start(watcher, output);
  const restart = () => (started = started.then(stop).finally(() => start(watcher, output)).catch(() => {}));
  context.subscriptions.push(
    watcher,
    output,
    vscode.commands.registerCommand('ll1.restart', restart),
    vscode.workspace.onDidChangeConfiguration((it) => it.affectsConfiguration('ll1.path') && restart()),
  );
  return started;
};

exports.deactivate = stop;
