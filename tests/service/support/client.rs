use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use serde_json::Value;

use super::PATIENCE;

/// HTTP/1.1 a step at a time, so that a test can stall or leave at any of them.
pub struct Connection(BufReader<TcpStream>);

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Connection {
    pub fn open(address: &str) -> Self {
        let socket = TcpStream::connect(address).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        socket.set_write_timeout(Some(PATIENCE)).unwrap();
        Self(BufReader::new(socket))
    }

    pub fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.0.get_mut().write_all(bytes.as_ref()).unwrap();
        self
    }

    pub fn head(&mut self, line: &str, headers: &[&str]) -> &mut Self {
        self.send([&[format!("{line} HTTP/1.1").as_str(), "Host: test"], headers, &["", ""]].concat().join("\r\n"))
    }

    pub fn request(&mut self, line: &str, headers: &[&str], body: &[u8]) -> &mut Self {
        self.head(line, &[headers, &[&format!("Content-Length: {}", body.len())]].concat()).send(body)
    }

    pub fn reply(&mut self) -> Reply {
        let mut reply = self.reply_head();
        reply.body = self.reply_body(&reply).unwrap();
        reply
    }

    pub fn reply_head(&mut self) -> Reply {
        let status = self.line().unwrap().split(' ').nth(1).unwrap().parse().unwrap();
        let header = |line: String| line.split_once(": ").map(|(name, value)| (name.to_lowercase(), value.to_owned()));
        Reply { status, headers: std::iter::from_fn(|| header(self.line().unwrap())).collect(), body: Vec::new() }
    }

    pub fn reply_body(&mut self, head: &Reply) -> io::Result<Vec<u8>> {
        if let Some(length) = head.header("content-length") {
            return self.bytes(length.parse().unwrap());
        }
        let mut body = Vec::new();
        loop {
            let length = usize::from_str_radix(&self.line()?, 16).map_err(io::Error::other)?;
            body.extend(self.bytes(length)?);
            self.line()?;
            if length == 0 {
                return Ok(body);
            }
        }
    }

    /// Waits for the service to close the connection.
    pub fn read_to_end(&mut self) {
        io::copy(&mut self.0, &mut io::sink()).unwrap();
    }

    fn bytes(&mut self, length: usize) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; length];
        self.0.read_exact(&mut bytes).map(|()| bytes)
    }

    fn line(&mut self) -> io::Result<String> {
        let mut line = String::new();
        self.0.read_line(&mut line)?;
        Ok(line.strip_suffix("\r\n").ok_or(io::ErrorKind::UnexpectedEof)?.to_owned())
    }
}

impl Reply {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    pub fn text(&self) -> &str {
        str::from_utf8(&self.body).unwrap()
    }

    /// The JSON of a success.
    pub fn json(&self) -> Value {
        assert_eq!((self.status, self.header("content-type")), (200, Some("application/json")), "{}", self.text());
        serde_json::from_slice(&self.body).unwrap()
    }

    /// The JSON of a refusal, which must be a whole RFC 9457 problem.
    pub fn problem(&self) -> Value {
        assert_eq!(self.header("content-type"), Some("application/problem+json"), "status {}", self.status);
        let problem: Value = serde_json::from_slice(&self.body).unwrap();
        assert_eq!(problem["status"], self.status);
        assert!(["type", "title", "detail", "code"].iter().all(|field| problem[field].is_string()), "{problem}");
        problem
    }

    /// A refusal's status and code.
    pub fn refusal(&self) -> String {
        format!("{} {}", self.status, self.problem()["code"].as_str().unwrap())
    }
}
