//! A server of the test's own, and one request to it at a time.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::wrap::Case;

/// No case has more than a few dozen points, so one that reaches this timeout has hung, even on a busy machine.
const FLAGS: [&str; 7] = ["serve", "--bind", "127.0.0.1:0", "--timeout", "120s", "--max-samples", "20000"];
const PATIENCE: Duration = Duration::from_secs(150);

pub struct Server {
    process: Child,
    port: u16,
}

pub struct Reply {
    pub status: u16,
    pub body: String,
}

impl Server {
    pub fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_curvebound"));
        let mut process = command.args(FLAGS).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut log = BufReader::new(process.stderr.take().unwrap()).lines().map_while(Result::ok);
        let port = log.find_map(|line| {
            line.split_once("127.0.0.1:")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
        });
        std::thread::spawn(move || log.filter(|line| line.contains("panic")).for_each(|line| println!("{line}")));
        Self { process, port: port.expect("the log gives the address") }
    }

    /// HTTP/1.0, so that the reply's body is simply the rest of the stream.
    pub fn post(&self, case: &Case) -> io::Result<Reply> {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port))?;
        stream.set_read_timeout(Some(PATIENCE))?;
        let Case { target, media, body, .. } = case;
        let head = format!("POST {target} HTTP/1.0\r\nContent-Type: {media}\r\nContent-Length: {}\r\n\r\n", body.len());
        stream.write_all(&[head.as_bytes(), body].concat())?;
        let mut text = String::new();
        stream.read_to_string(&mut text)?;
        let parts = text.split_once("\r\n\r\n").and_then(|(head, body)| Some((head.get(9..12)?.parse().ok()?, body)));
        let (status, body) = parts.ok_or_else(|| io::Error::other("the connection closed early"))?;
        Ok(Reply { status, body: body.to_owned() })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = (self.process.kill(), self.process.wait());
    }
}
