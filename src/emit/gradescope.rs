//! The `results.json` that Gradescope's autograders write.

use serde_json::json;

use super::json;

/// The file's text, with one test named `task`. Its output is marked as plain text, since it quotes the submission.
pub fn results(task: &str, is_passed: bool, points: f64, max_points: f64, output: &str) -> String {
    let test = json!({
        "name": task,
        "name_format": "text",
        "score": points,
        "max_score": max_points,
        "status": if is_passed { "passed" } else { "failed" },
        "output": output,
        "output_format": "text",
    });
    json::text(&json!({ "score": points, "tests": [test] })) + "\n"
}
