use std::time::Duration;

use serde_json::Value;
use ureq::http::{HeaderMap, Request};

use super::{eventually, schema};

#[derive(Clone)]
pub struct Client {
    pub url: String,
    headers: Vec<(String, String)>,
    agent: ureq::Agent,
}

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Client {
    pub fn new(url: String) -> Self {
        let config = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .proxy(None)
            .timeout_global(Some(Duration::from_secs(180)));
        Self { url, headers: Vec::new(), agent: config.build().into() }
    }

    pub fn with(&self, name: &str, value: &str) -> Self {
        Self {
            headers: [self.headers.clone(), vec![(name.into(), value.into())]].concat(),
            ..self.clone()
        }
    }

    pub fn try_send(&self, method: &str, path: &str, body: &[u8]) -> Result<Reply, ureq::Error> {
        let request = Request::builder().method(method).uri(format!("{}{path}", self.url));
        let request =
            self.headers.iter().fold(request, |request, (name, value)| request.header(name, value));
        let (parts, mut body) = self.agent.run(request.body(body)?)?.into_parts();
        let reply = Reply {
            status: parts.status.as_u16(),
            headers: parts.headers,
            body: body.with_config().limit(u64::MAX).read_to_vec()?,
        };
        if reply.header("content-encoding").is_empty() {
            schema::check_reply(
                method,
                path,
                reply.status,
                reply.header("content-type"),
                &reply.body,
            );
        }
        Ok(reply)
    }

    pub fn send(&self, method: &str, path: &str, body: impl AsRef<[u8]>) -> Reply {
        self.try_send(method, path, body.as_ref()).unwrap()
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, "")
    }

    pub fn post(&self, path: &str, body: &Value) -> Reply {
        self.with("Content-Type", "application/json").send("POST", path, body.to_string())
    }

    /// A field whose name starts with @ is sent as a file.
    pub fn form(&self, path: &str, boundary: &str, fields: &[(&str, &[u8])]) -> Reply {
        let mut body = Vec::new();
        for (name, content) in fields {
            let name = name
                .strip_prefix('@')
                .map_or(format!("\"{name}\""), |name| format!("\"{name}\"; filename=\"ours.dat\""));
            body.extend(
                [
                    format!("--{boundary}\r\nContent-Disposition: form-data; name={name}\r\n\r\n")
                        .as_bytes(),
                    content,
                    b"\r\n",
                ]
                .concat(),
            );
        }
        body.extend(format!("--{boundary}--\r\n").bytes());
        self.with("Content-Type", &format!("multipart/form-data; boundary={boundary}"))
            .send("POST", path, body)
    }

    /// Returns the new job's path.
    #[track_caller]
    pub fn submit(&self, request: &Value) -> String {
        self.post("/v1/jobs", request).expect(202).header("location").into()
    }

    #[track_caller]
    pub fn ended(&self, job: &str) -> Value {
        eventually(|| {
            Some(self.with("Prefer", "wait=5").get(job).expect(200).json())
                .filter(|job| !job["finished_at"].is_null())
        })
    }

    /// Waits until the job runs and has a first guide.
    #[track_caller]
    pub fn under_way(&self, job: &str) -> Value {
        eventually(|| {
            Some(self.get(job).json())
                .filter(|job| job["status"] == "running" && job["progress"]["value"].is_number())
        })
    }
}

impl Reply {
    #[track_caller]
    pub fn expect(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.text());
        self
    }

    /// Checks that this is a problem document with this status and code, and returns it.
    #[track_caller]
    pub fn problem(self, status: u16, code: &str) -> Value {
        let reply = self.expect(status);
        assert_eq!(
            (reply.header("content-type"), &reply.json()["code"]),
            ("application/problem+json", &Value::from(code))
        );
        reply.json()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into()
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}
