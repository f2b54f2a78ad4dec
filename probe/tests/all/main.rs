//! Probes of programs whose tables and faults are known. Given `--as`, this is such a program.

mod cases;
mod false_alarms;
mod false_passes;
mod hidden;
mod planted;
mod printers;
mod programs;
mod references;
mod running;
mod translators;
mod traps;

use libtest_mimic::{Arguments, Trial};

fn trial(name: &str, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

macro_rules! trials {
    ($($test:path),* $(,)?) => { vec![$(trial(stringify!($test), $test)),*] };
}

fn main() {
    let args: Vec<String> = std::env::args().collect();
    if let [_, flag, role, file, text @ ..] = &args[..]
        && flag == "--as"
    {
        return programs::act(role, file, text.first());
    }
    let mut all = trials![
        false_passes::a_crash_on_valid_text_fails,
        false_passes::a_printer_may_not_refuse_a_valid_tree,
        false_passes::what_a_baseline_compared_must_be_compared_again,
        false_passes::a_baseline_must_be_of_the_same_language,
        false_passes::an_operand_suits_the_table,
        false_passes::an_operand_suits_the_program,
        false_passes::the_tokens_of_a_table_are_asked,
        false_passes::an_evaluator_may_not_ignore_parentheses,
        false_passes::a_run_that_misses_pairs_is_inconclusive,
        false_alarms::syntax_beyond_the_table_is_no_finding,
        false_alarms::an_operator_that_may_not_stand_alone_is_not_lacking,
        false_alarms::evidence_is_asked_again,
        false_alarms::spacing_is_asked_beside_other_findings,
        false_alarms::restarts_are_reported,
        false_alarms::flat_runs_are_one_finding,
        false_alarms::serious_findings_get_the_room,
        false_alarms::each_cause_is_a_finding,
        false_alarms::the_pairs_are_told_before_the_end,
        false_alarms::infer_takes_more_spellings_and_names_what_it_drops,
        false_alarms::a_byte_order_mark_is_dropped,
        false_alarms::the_cause_of_a_death_is_shown,
        false_alarms::a_reference_that_dies_is_named,
        translators::a_renamed_operator_is_compared,
        translators::the_output_has_its_own_precedence,
        translators::a_fix_is_held_to_its_own_template,
        translators::functions_are_nested_both_ways,
        translators::another_spelling_is_no_finding,
        translators::a_further_rewrite_is_not_compared,
        hidden::the_operators_are_found_in_the_catalogue,
        hidden::a_cycle_is_the_proof_that_no_table_fits,
        hidden::every_pair_that_differs_is_reported,
        hidden::a_deeper_fault_is_shrunk,
        hidden::values_show_a_table_and_name_what_they_cannot,
        hidden::a_flat_run_is_no_disagreement,
        hidden::one_odd_operator_is_left_out,
        planted::too_little_is_inconclusive,
        planted::an_evaluator_judges_a_printer_by_meaning,
        planted::a_baseline_excuses_only_what_it_has,
        references::the_report_says_which_operators_were_tried,
        running::a_program_that_flushes_stays_running,
        running::a_stop_gives_what_was_found,
        traps::other_ways_to_answer_are_understood,
        printers::a_right_printer_passes_and_its_needless_pairs_are_counted,
        printers::a_lost_pair_on_the_right_is_caught_at_that_size,
        printers::a_loose_prefix_deep_in_a_left_operand_is_caught,
    ];
    all.extend([
        trial("hidden::20_tables_are_recovered", || hidden::recover(20)),
        trial("hidden::5_changes_are_caught", || hidden::catch(5)),
        trial("hidden::5_tables_with_closed_forms_are_recovered", || hidden::recover_extended(5)),
        trial("references::10_pairs_differ_where_diff_says", || references::compare(10)),
        trial("translators::3_random_pairs", || translators::random_pairs(3)),
    ]);
    let slow = trials![
        planted::each_fault_is_reported_as_its_kind,
        planted::no_harmless_trait_fails,
        traps::useless_answers_get_advice,
        traps::a_failure_costs_one_input,
        traps::lenience_is_counted_or_is_a_fault,
        hidden::the_built_in_tables_are_recovered,
        running::copies_side_by_side_find_the_same
    ];
    let long = [
        trial("hidden::200_tables_are_recovered", || hidden::recover(200)),
        trial("hidden::200_changes_are_caught", || hidden::catch(200)),
        trial("hidden::200_tables_with_closed_forms_are_recovered", || {
            hidden::recover_extended(200)
        }),
        trial("hidden::1000_tables_with_closed_forms_are_recovered", || {
            hidden::recover_extended(1000)
        }),
        trial("references::200_pairs_differ_where_diff_says", || references::compare(200)),
        trial("translators::200_random_pairs", || translators::random_pairs(200)),
    ];
    all.extend(slow.into_iter().chain(long).map(|trial| trial.with_ignored_flag(true)));
    libtest_mimic::run(&Arguments::from_args(), all).exit();
}
