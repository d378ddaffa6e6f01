//! A connection to the server's database from outside, as an administrator or a backup tool has.

use sqlx::{AnyConnection, AssertSqlSafe, Connection};
use tokio::runtime::Runtime;

pub struct Sql {
    connection: Option<AnyConnection>,
    runtime: Runtime,
}

impl Sql {
    pub fn connect(url: &str) -> Self {
        sqlx::any::install_default_drivers();
        let runtime = Runtime::new().unwrap();
        Self { connection: Some(runtime.block_on(AnyConnection::connect(url)).unwrap()), runtime }
    }

    pub fn run(&mut self, statements: &str) {
        let execution =
            sqlx::raw_sql(AssertSqlSafe(statements)).execute(self.connection.as_mut().unwrap());
        self.runtime.block_on(execution).unwrap();
    }
}

impl Drop for Sql {
    fn drop(&mut self) {
        _ = self.connection.take().map(|connection| self.runtime.block_on(connection.close()));
    }
}
