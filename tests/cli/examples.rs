//! Each example game ends as its story says.

use serde_json::json;

use crate::Folder;

#[test]
fn every_example_has_the_winners_of_its_story() {
    let stories = [
        ("arbiter.muller", json!([0, 1, 2, 4]), 0),
        ("lossy-channel.pg", json!([0, 2, 3]), 0),
        ("matches.muller", json!([1, 10, 20, 31, 40]), 0),
        ("patrol-faulty-lift.muller", json!([]), 1),
        ("patrol.muller", json!([0, 1, 2, 3, 4, 5, 6]), 0),
        ("request-grant.ehoa", json!([0, 1, 2]), 0),
        ("rooms.hoa", json!([]), 1),
    ];
    let folder = Folder::new();
    assert_eq!(folder.names(), stories.each_ref().map(|story| story.0));
    for (name, region, winner) in stories {
        if name.ends_with(".ehoa") && !cfg!(feature = "synthesis") {
            continue;
        }
        let result = folder.run(&format!("solve --json {name}")).json();
        assert_eq!((&result["win0"], &result["winner"]), (&region, &json!(winner)), "{name}");
    }
}
