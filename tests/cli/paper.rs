//! `muller derive` and `muller solve --trace`.

use serde_json::{Value, json};

use crate::{Folder, Run};

/// A ladder of three rungs, whose ids are ten times their usual numbers.
const LADDER: &str = r#"muller v1;
0 0 30 "a \"foot\""; 10 0 40,50; 20 0 60; 30 1 10; 40 1 0; 50 1 20; 60 1 0,10;
win all; win 0,10,30,40,50; win 0,10,30,40;
"#;

fn muller(arguments: &str) -> Run {
    Folder::new().run_on(&format!("{arguments} -"), LADDER)
}

fn text(arguments: &str) -> String {
    muller(arguments).ok()
}

fn parsed(arguments: &str) -> Value {
    muller(arguments).json()
}

#[test]
fn derive_speaks_in_the_files_ids() {
    let expected = json!({
        "forced_connected": true,
        "stabilization_point": 3,
        "components": [[0, 10, 20, 30, 40, 50, 60]],
        "forced": [[], [30, 40, 50], [60]],
        "forest": [
            {"node": 1, "stage": 1, "children": [], "leaves": [0, 10, 30, 40]},
            {"node": 2, "stage": 2, "children": [1], "leaves": [20, 50, 60]},
        ],
        "derivative": {
            "stage": 1,
            "components": [[0, 10, 30, 40], [20], [50], [60]],
            "edges": [[0, 30], [10, 40], [10, 50], [20, 60], [30, 10], [40, 0], [50, 20]],
        },
    });
    assert_eq!(parsed("derive --json --stage 1"), expected);
    assert!(text("derive").contains("Stage 2 forces {60}.\n  C2 joins C1, 20, 50, 60.\n"));
    let dot = text("derive --dot");
    assert!(dot.contains(r#"label="0 a \"foot\"""#) && dot.contains(r#"label="60\nin F2""#), "{dot}");
    assert_eq!(dot.matches(" -> ").count(), 8);
}

#[test]
fn solve_shows_the_classes_the_counters_and_on_request_the_trace() {
    let result = parsed("solve --json --algorithm dense --trace");
    assert_eq!(result["classes"], json!(["linear"]));
    assert_eq!(result["counters"]["merges"], 1);
    let won = [0, 10, 20, 30, 40, 50, 60];
    let first = json!({"set": 2, "fate": "trap", "cause": null, "added_vertex_count": 0, "vertices": won});
    assert_eq!((&result["trace"][0], &result["trace"][2]["fate"]), (&first, &json!("removed")));
    assert!(parsed("solve --json --algorithm dense").get("trace").is_none());
    assert!(
        text("solve --algorithm sparse --trace")
            .contains("Set 2 = {0, 10, 30, 40} is forced-connected and a")
    );

    muller("solve --algorithm auto --trace").fails(2, "keeps no trace");
}
