/* The fixed text of a generated controller, in its order, for tutti_write_c_template().
 *
 * The plain parts take an offer for one step of one device. They are left out for any other model,
 * so that code which counts on that does not compile. */

#pragma once

extern const char tutti_c_opening[];
extern const char tutti_c_guard[];
extern const char tutti_c_state_type[];
extern const char tutti_c_types[];
extern const char tutti_c_plain_field[];
extern const char tutti_c_declarations[];
extern const char tutti_c_plain_declarations[];
extern const char tutti_c_closing[];
extern const char tutti_c_offer_functions[];
extern const char tutti_c_step_functions[];
extern const char tutti_c_plain_functions[];
