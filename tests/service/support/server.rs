use std::io::{BufRead, BufReader};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, sync_channel};

use serde_json::Value;

use super::{Connection, PATIENCE, Reply, eventually};

pub const BINARY: &str = env!("CARGO_BIN_EXE_curvebound");

/// How many lines of the log are read before a test asks for them.
const READ_AHEAD: usize = 10_000;

/// `curvebound serve` on a free loopback port, until it is dropped.
pub struct Server {
    process: Child,
    pub address: String,
    /// What it logged before it listened.
    pub start_log: Vec<Value>,
    log: Receiver<String>,
}

impl Server {
    pub fn start(flags: &str) -> Self {
        Self::start_with(flags, &[])
    }

    pub fn start_with(flags: &str, variables: &[(&str, &str)]) -> Self {
        Self::launch(Command::new(BINARY), flags, variables, READ_AHEAD)
    }

    /// Starts it with a log that is read only as far as [`Server::logged`] asks.
    pub fn start_unread() -> Self {
        let mut command = Command::new(BINARY);
        command.stdout(Stdio::null());
        Self::launch(command, "", &[], 0)
    }

    /// Starts it after `ulimit` has been given `limit`.
    #[cfg(unix)]
    pub fn start_under(limit: &str, flags: &str) -> Self {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!(r#"ulimit {limit} && exec "$0" "$@""#), BINARY]);
        Self::launch(shell, flags, &[], READ_AHEAD)
    }

    fn launch(mut command: Command, flags: &str, variables: &[(&str, &str)], read_ahead: usize) -> Self {
        command.args(["serve", "--bind", "127.0.0.1:0"]).args(flags.split_whitespace());
        // Away from the checkout, to show that the binary needs none of its files.
        command.env_clear().envs(variables.iter().copied()).current_dir(std::env::temp_dir());
        let mut process = command.stderr(Stdio::piped()).spawn().unwrap();
        let (lines, log) = sync_channel(read_ahead);
        let stderr = BufReader::new(process.stderr.take().unwrap());
        std::thread::spawn(move || stderr.lines().map_while(Result::ok).try_for_each(|line| lines.send(line)));
        let mut server = Self { process, address: String::new(), start_log: Vec::new(), log };
        loop {
            let line = server.logged(|_| true);
            if let Some(address) = line["address"].as_str() {
                server.address = address.to_owned();
                return server;
            }
            server.start_log.push(line);
        }
    }

    /// The next line of the log that is `wanted`. Every line up to it must be JSON.
    pub fn logged(&self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let line = self.log.recv_timeout(PATIENCE).expect("no such line in the log");
            let line = serde_json::from_str(&line).unwrap_or_else(|_| panic!("not JSON: {line}"));
            if wanted(&line) {
                return line;
            }
        }
    }

    pub fn connect(&self) -> Connection {
        Connection::open(&self.address)
    }

    /// `line` is a method and a path.
    pub fn ask(&self, line: &str, headers: &[&str], body: impl AsRef<[u8]>) -> Reply {
        self.connect().request(line, headers, body.as_ref()).reply()
    }

    pub fn get(&self, path: &str) -> Reply {
        self.ask(&format!("GET {path}"), &[], "")
    }

    /// Sends JSON, and does not wait for the reply.
    pub fn begin(&self, path: &str, body: &Value) -> Connection {
        let mut connection = self.connect();
        connection.request(&format!("POST {path}"), &["Content-Type: application/json"], body.to_string().as_bytes());
        connection
    }

    pub fn post(&self, path: &str, body: &Value) -> Reply {
        self.begin(path, body).reply()
    }

    /// The sum of the samples in `/metrics` whose lines start with `prefix`.
    pub fn metric(&self, prefix: &str) -> f64 {
        let value = |line: &str| line.rsplit(' ').next().unwrap().parse::<f64>().unwrap();
        self.get("/metrics").text().lines().filter(|line| line.starts_with(prefix)).map(value).sum()
    }

    pub fn wait_for_large_jobs(&self, count: u32) {
        let jobs = || self.metric(r#"curvebound_jobs{lane="large"}"#);
        eventually(&format!("{count} large jobs run"), || jobs() == f64::from(count));
    }

    pub fn wait_until_idle(&self) {
        eventually("nothing is held", || self.metric("curvebound_jobs") + self.metric("curvebound_reserved") == 0.0);
    }

    #[cfg(unix)]
    pub fn signal(&self, name: &str) {
        let kill = format!("kill -s {name} {}", self.process.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[cfg(unix)]
    pub fn exit_status(&mut self) -> ExitStatus {
        eventually("the service exits", || self.process.try_wait().unwrap().is_some());
        self.process.wait().unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
