cvb_plugin(example_my_kernel my_kernel my_kernel.c)
cvb_plugin(example_batch_kernel batch_kernel batch_kernel.c)
cvb_plugin(example_stepper stepper stepper.c)
cvb_plugin(example_flattener flattener flattener.c)
add_custom_target(examples
  DEPENDS example_my_kernel example_batch_kernel example_stepper example_flattener)
