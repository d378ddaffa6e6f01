//! Random sequences of all that a lab can do with its firings, against a plain model. The teeth are
//! synthetic.

use std::collections::BTreeMap;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::firings::{design, too_dark};
use crate::support::Server;
use crate::support::postgres::Postgres;
use crate::support::sql::Sql;

const SIZES: [usize; 2] = [3, 6];

struct Firing {
    id: String,
    sheet: u64,
    /// By name: L*, the recipe, and whether the tab was set aside.
    tabs: BTreeMap<String, (f64, Value, bool)>,
}

/// What the lab has been told about one guide, and what it has entered.
struct Guide {
    targets: Vec<Value>,
    sheets: BTreeMap<u64, Value>,
    firings: Vec<Firing>,
}

struct Lab {
    path: String,
    guides: BTreeMap<usize, Guide>,
    random: Xoshiro256PlusPlus,
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn shares(recipe: &Value) -> Value {
    list(recipe).iter().map(|part| json!([part["name"], part["percent"].as_f64()])).collect()
}

impl Guide {
    /// Holds a reply to the model, and notes the sheet that it names.
    fn compare(&mut self, status: &Value) {
        let printed = self
            .sheets
            .entry(status["next_sheet"].as_u64().unwrap())
            .or_insert(status["next_firing"].clone());
        assert_eq!(*printed, status["next_firing"], "a sheet has changed");
        assert_eq!(list(&status["firings"]).len(), self.firings.len());
        for (stored, firing) in list(&status["firings"]).iter().zip(&self.firings) {
            assert_eq!(
                (&stored["id"], &stored["sheet"]),
                (&json!(firing.id), &json!(firing.sheet))
            );
            let found = list(&stored["tabs"])
                .iter()
                .map(|tab| json!([tab["name"], tab["L"], shares(&tab["recipe"])]));
            let wanted = firing
                .tabs
                .iter()
                .map(|(name, (lightness, recipe, _))| json!([name, lightness, recipe]));
            assert_eq!(Vec::from_iter(found), Vec::from_iter(wanted));
        }
        let mut latest = BTreeMap::new();
        for is_aside in [true, false] {
            let tabs = self
                .firings
                .iter()
                .flat_map(|firing| &firing.tabs)
                .filter(|(_, tab)| tab.2 == is_aside);
            latest.extend(tabs.map(|(name, tab)| (name.as_str(), tab.0)));
        }
        let current = list(&status["tabs"])
            .iter()
            .map(|tab| (tab["name"].as_str().unwrap(), tab["L"].as_f64().unwrap()));
        assert_eq!(BTreeMap::from_iter(current), latest);
    }
}

impl Lab {
    fn act(&mut self, server: &Server) {
        let (size, random) = (*SIZES.choose(&mut self.random).unwrap(), &mut self.random);
        let (guide, path) = (self.guides.get_mut(&size).unwrap(), &self.path);
        let chosen =
            (!guide.firings.is_empty()).then(|| random.random_range(0..guide.firings.len()));
        let targets = guide.targets.clone();
        let measure = |name: &str, random: &mut Xoshiro256PlusPlus| {
            let target = targets.iter().find(|target| target["name"] == name).unwrap();
            let lightness = (1e6 * (target["L"].as_f64().unwrap() - random.random_range(0.5..3.0)))
                .round()
                / 1e6;
            (lightness, json!({"name": name, "L": lightness, "a": target["a"], "b": target["b"]}))
        };
        let status = match (random.random_range(0..7), chosen) {
            (0, Some(at)) => {
                let (firing, mut sent) = (&mut guide.firings[at], Vec::new());
                for (name, tab) in &mut firing.tabs {
                    let (lightness, reading) = measure(name, random);
                    tab.0 = lightness;
                    sent.push(reading);
                }
                server
                    .send(
                        "PUT",
                        &format!("{path}/{}", firing.id),
                        json!({"tabs": sent}).to_string(),
                    )
                    .expect(200)
                    .json()
            }
            (1, Some(at)) => {
                return drop(
                    server
                        .send("DELETE", &format!("{path}/{}", guide.firings.remove(at).id), "")
                        .expect(204),
                );
            }
            (2, Some(at)) => {
                let name = guide.firings[at].tabs.keys().next().unwrap().clone();
                for (later, firing) in guide.firings[at..].iter_mut().enumerate() {
                    firing.tabs.entry(name.clone()).and_modify(|tab| tab.2 = later > 0);
                }
                server
                    .post(
                        &format!("{path}/{}/keep", guide.firings[at].id),
                        &json!({"tabs": [name]}),
                    )
                    .expect(200)
                    .json()
            }
            (3..=5, _) => {
                let sheets =
                    Vec::from_iter(guide.sheets.iter().filter(|(_, tabs)| !list(tabs).is_empty()));
                let (&sheet, printed) = *sheets.choose(random).unwrap();
                let (mut tabs, mut sent) = (BTreeMap::new(), Vec::new());
                for due in &list(printed)[random.random_range(0..list(printed).len())..] {
                    let name = due["name"].as_str().unwrap();
                    let (lightness, reading) = measure(name, random);
                    tabs.insert(name.to_owned(), (lightness, shares(&due["recipe"]), false));
                    sent.push(reading);
                }
                let query = format!("?tabs={size}&recipes_of={sheet}&confirm_tabs=true");
                let stored = server
                    .post(&(path.clone() + &query), &json!({"tabs": sent}))
                    .expect(201)
                    .json();
                guide.firings.push(Firing {
                    id: stored["id"].as_str().unwrap().into(),
                    sheet,
                    tabs,
                });
                stored
            }
            _ => server.get(&format!("{path}?tabs={size}")).expect(200).json(),
        };
        guide.compare(&status);
    }

    fn reprint(&self, server: &Server) {
        for (size, guide) in &self.guides {
            for (number, printed) in &guide.sheets {
                let file = server
                    .get(&format!(
                        "{}/files/recipes.csv?tabs={size}&recipes_of={number}",
                        self.path
                    ))
                    .expect(200)
                    .text();
                let rows = |tab: &Value| {
                    Vec::from_iter(
                        list(&tab["recipe"])
                            .iter()
                            .map(|it| format!("{},{},{}", tab["name"], it["name"], it["percent"])),
                    )
                };
                let found = file.lines().skip(1).map(|line| line.rsplit_once(',').unwrap().0);
                assert_eq!(
                    Vec::from_iter(found),
                    Vec::from_iter(list(printed).iter().flat_map(rows))
                );
            }
        }
    }
}

fn follows_the_model(flags: &[&str]) {
    let mut server = Server::start(flags);
    for seed in 0..3 {
        let (job, result) = design(&server);
        let guide = |size: usize| {
            let targets = list(&result["curve"][size - 3]["tabs"]).to_vec();
            let to_mix = |tab: &Value| json!({"name": tab["name"], "target": {"L": tab["L"], "a": tab["a"], "b": tab["b"]}, "recipe": tab["recipe"]});
            (
                size,
                Guide {
                    sheets: [(1, targets.iter().map(to_mix).collect())].into(),
                    targets,
                    firings: Vec::new(),
                },
            )
        };
        let mut lab = Lab {
            path: format!("{job}/firings"),
            guides: SIZES.map(guide).into(),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
        };
        for _ in 0..3 {
            (0..20).for_each(|_| lab.act(&server));
            server = server.restart(flags);
            lab.reprint(&server);
        }
    }
    racing_replies_are_true(&server);
}

fn racing_replies_are_true(server: &Server) {
    let (job, result) = design(server);
    let firings = format!("{job}/firings");
    // Whichever sheet is the latest when a racer arrives, it was mixed by the first.
    let by_first_sheet = format!("{firings}?recipes_of=1");
    let mut replies: Vec<Value> = std::thread::scope(|scope| {
        let post =
            |by: f64| server.post(&by_first_sheet, &too_dark(&result, by)).expect(201).json();
        [1.0, 1.5, 2.0, 2.5, 3.0, 3.5]
            .map(|by| scope.spawn(move || post(by)))
            .map(|racer| racer.join().unwrap())
            .into()
    });
    replies.sort_by_key(|reply| list(&reply["firings"]).len());
    let stored = server.get(&firings).json();
    for (earlier, reply) in replies.iter().enumerate() {
        assert_eq!(list(&reply["firings"]), &list(&stored["firings"])[..=earlier]);
        assert_eq!(
            (&reply["id"], &reply["next_sheet"]),
            (&stored["firings"][earlier]["id"], &json!(earlier + 2))
        );
    }
}

#[test]
fn on_sqlite() {
    follows_the_model(&[]);
}

#[test]
fn on_postgres_with_repeatable_read_as_its_default() {
    let database = Postgres::start();
    Sql::connect(&database.url())
        .run("ALTER DATABASE postgres SET default_transaction_isolation = 'repeatable read'");
    follows_the_model(&["--database", &database.url()]);
}
