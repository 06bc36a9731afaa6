"""Tables in, reports out. polars, fastexcel and xlsxwriter are imported only when a file needs them."""

from solver.files.cards import duty_cards
from solver.files.csv_out import csv_bytes, deadheads_csv, duties_csv, roster_csv, template, timetable_csv
from solver.files.day import Day, peek, read_day, read_deadheads, read_roster, read_timetable
from solver.files.decoding import ENCODINGS
from solver.files.fields import FIELDS
from solver.files.folders import write_folder
from solver.files.options import EXTENSIONS, TABLES, Note, ReadOptions, Table, Understood
from solver.files.rules import read_rules, rules_from_dict, rules_to_dict, rules_toml, write_rules
from solver.files.sources import Source
from solver.files.summary import summary_json
from solver.files.workbook import Comparison, excel_workbook

__all__ = [
    "ENCODINGS",
    "EXTENSIONS",
    "FIELDS",
    "TABLES",
    "Comparison",
    "Day",
    "Note",
    "ReadOptions",
    "Source",
    "Table",
    "Understood",
    "csv_bytes",
    "deadheads_csv",
    "duties_csv",
    "duty_cards",
    "excel_workbook",
    "peek",
    "read_day",
    "read_deadheads",
    "read_roster",
    "read_rules",
    "read_timetable",
    "roster_csv",
    "rules_from_dict",
    "rules_to_dict",
    "rules_toml",
    "summary_json",
    "template",
    "timetable_csv",
    "write_folder",
    "write_rules",
]
